import { ref, shallowRef, type Ref } from "vue";
import type { NetworkOutline, Point } from "../../../../core/network/network";
import { toast } from "../../../feedback";
import { indexOf, type Elements, type MapElement } from "../../../map/element-index";
import type { Plant } from "../../../works/plant";

export type Tab = "pipes" | "prices" | "limits" | "loadings";

/** The map is waiting for the user to point at something. */
export interface Prompt {
  text: string;
  kind: MapElement["kind"];
  answer(id: string): void;
  /** Of a line that is being drawn: its points so far, what a click on the ground does, and other ways to go on. */
  trail?: Point[];
  atBlank?(point: Point): void;
  actions?: Record<string, () => void>;
}

type Work = Plant | { type: "route"; id: string };

/** What is open and what the map shows. None of it is saved, or undone. */
export interface Screen {
  tab: Ref<Tab>;
  /** The form that is open over the map, to find pipes with. */
  finder: Ref<"filter" | "ids" | "suggest" | "links" | undefined>;
  openGroup: Ref<number>;
  /** The route, tank, pump or valve whose card is open. */
  work: Ref<Work | undefined>;
  /** Lines to show on the map that are not routes yet. */
  proposed: Ref<Point[][]>;
  highlight: Ref<Elements | undefined>;
  zoom: Ref<Elements | undefined>;
  prompt: Ref<Prompt | undefined>;
  openWork(work: Work): void;
  showOnMap(elements: Elements): void;
  /** Has the user point at a junction or a link, or type its ID. */
  askFor(kind: Prompt["kind"], text: string, use: (id: string) => void): void;
}

export function useScreen(network: Readonly<Ref<NetworkOutline>>): Screen {
  const screen: Screen = {
    tab: ref("pipes"),
    finder: ref(),
    openGroup: ref(0),
    work: shallowRef(),
    proposed: shallowRef([]),
    highlight: shallowRef(),
    zoom: shallowRef(),
    prompt: shallowRef(),

    openWork(work) {
      screen.work.value = work;
      screen.openGroup.value = -1;
      screen.tab.value = "pipes";
    },

    showOnMap(elements) {
      screen.highlight.value = elements;
      screen.zoom.value = { ...elements };
    },

    askFor(kind, text, use) {
      const answer = (name: string): void => {
        const index = indexOf(network.value)[`${kind}s`].get(name);
        if (index === undefined) return toast(`The network has no ${kind} "${name}".`, { kind: "info" });
        const { type } = network.value[`${kind}s`][index];
        if (type === "tank" || type === "reservoir")
          return toast(`${name} is a ${type}. Choose a junction.`, { kind: "info" });
        screen.prompt.value = undefined;
        use(name);
      };
      screen.prompt.value = { kind, text, answer };
    },
  };
  return screen;
}
