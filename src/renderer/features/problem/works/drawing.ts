import { mapScaleOf } from "../../../../core/network/map-scale";
import type { Point } from "../../../../core/network/network";
import { toast } from "../../../feedback";
import { indexOf } from "../../../map/element-index";
import type { Editor } from "../editor";
import { addJunction, addRoute, reshapeRoute } from "../../../../core/problem/edits/routes";

/** Has the user draw a route on the map: a new one, or one in the place of `replaced`. */
export function drawRoute(editor: Editor, replaced?: string): void {
  function positionOf(id: string): Point | undefined {
    const node = editor.network.nodes[indexOf(editor.network).nodes.get(id) ?? -1];
    if (!node) toast(`The network has no node "${id}".`, { kind: "info" });
    return node?.position;
  }

  /** `end` is a node, or the place of a new junction. */
  function finish(from: string, via: Point[], end: string | Point): void {
    const { outline } = editor;
    let id = replaced;
    editor.edit(replaced ? "redrawing a route" : "new route", (file) => {
      const to = typeof end === "string" ? end : addJunction(file, outline, end);
      if (replaced) reshapeRoute(file, outline, replaced, { from, to, via });
      else id = addRoute(file, outline, { from, to, via });
    });
    editor.prompt = undefined;
    editor.openWork({ type: "route", id: id! });
    if (!mapScaleOf(outline)?.known) toast("This map is not to scale. Type the route’s length.", { kind: "info" });
  }

  function askForEnd(from: string, via: Point[]): void {
    editor.prompt = {
      kind: "node",
      text: "Click its bends, then the node where it ends",
      trail: [positionOf(from)!, ...via],
      atBlank: (point) => askForEnd(from, [...via, point]),
      answer(to) {
        if (to === from) toast("A route must end at another node.", { kind: "info" });
        else if (positionOf(to)) finish(from, via, to);
      },
      actions: via.length
        ? {
            "End at a new junction": () => finish(from, via.slice(0, -1), via.at(-1)!),
            Back: () => askForEnd(from, via.slice(0, -1)),
          }
        : {},
    };
  }

  editor.finder = undefined;
  editor.prompt = {
    kind: "node",
    text: "Click the node where the route starts",
    answer: (from) => void (positionOf(from) && askForEnd(from, [])),
  };
}
