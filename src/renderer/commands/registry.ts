import {
  computed,
  getCurrentInstance,
  getCurrentScope,
  onActivated,
  onDeactivated,
  onScopeDispose,
  shallowReactive,
  shallowRef,
  type ComponentInternalInstance,
} from "vue";
import type { MenuCommand } from "../../shared/requests/app";

/** Something that the user can do: one entry in a native menu, with its shortcut. */
export interface Command extends Omit<MenuCommand, "enabled" | "checked"> {
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

interface History {
  undo: () => unknown;
  redo: () => unknown;
  canUndo: () => boolean;
  canRedo: () => boolean;
}

const offered = shallowReactive(new Set<Command[]>());
export const commands = computed(() => [...offered].flat());
/** What Edit ▸ Undo acts on. */
export const history = shallowRef<History>();

function isHidden(component: ComponentInternalInstance | null): boolean {
  return component !== null && (component.isDeactivated || isHidden(component.parent));
}

function whileShown(start: () => unknown, stop: () => unknown): void {
  const scope = getCurrentScope();
  // A component can be created inside a hidden view, and Vue can activate one that is already unmounted.
  if (!isHidden(getCurrentInstance())) start();
  onActivated(() => scope?.active && start());
  onDeactivated(stop);
  onScopeDispose(stop);
}

/** Offers commands for as long as the calling component is on show. */
export function useCommands(list: Command[]): void {
  whileShown(
    () => offered.add(list),
    () => offered.delete(list),
  );
}

/** Gives Undo and Redo to the calling component while it is on show. Text fields keep their own. */
export function useUndo(own: History): void {
  whileShown(
    () => (history.value = own),
    () => history.value === own && (history.value = undefined),
  );
}
