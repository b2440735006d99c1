const MOST_STEPS = 200;

/** A state, and the name of the change that lies between it and the present. */
interface Step<State> {
  label: string;
  state: State;
}

/** Undo and redo over states that are never changed in place. The nearest step of each list is its last. */
export interface History<State> {
  past: Step<State>[];
  present: State;
  future: Step<State>[];
}

export function startAt<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

export function commit<State>({ past, present }: History<State>, label: string, next: State): History<State> {
  return { past: [...past, { label, state: present }].slice(-MOST_STEPS), present: next, future: [] };
}

export function undo<State>({ past, present, future }: History<State>): History<State> {
  const step = past.at(-1);
  if (!step) return { past, present, future };
  return { past: past.slice(0, -1), present: step.state, future: [...future, { ...step, state: present }] };
}

export function redo<State>({ past, present, future }: History<State>): History<State> {
  const mirrored = undo({ past: future, present, future: past });
  return { past: mirrored.future, present: mirrored.present, future: mirrored.past };
}
