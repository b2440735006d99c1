import fc from "fast-check";
import { expect, test } from "vitest";
import { layOutTree } from "../../../../src/renderer/features/operators/tree-layout";

const label = fc.array(fc.constantFrom("rand", ">", "downstream_diameter", "and"), { minLength: 1, maxLength: 7 });
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    kind: fc.constant("condition"),
    label: label.map((words) => words.join(" ")),
    children: fc.oneof({ maxDepth: 6 }, fc.constant([]), fc.tuple(tie("tree")), fc.tuple(tie("tree"), tie("tree"))),
  }),
}));

test("boxes stay inside the picture, never overlap, and have yes on the left", () => {
  const apart = (a, b) =>
    Math.abs(a.x - b.x) >= (a.width + b.width) / 2 || a.y >= b.y + b.height || b.y >= a.y + a.height;
  fc.assert(
    fc.property(tree, (root) => {
      const { boxes, width, height } = layOutTree(root);
      for (const box of boxes) {
        expect(box.x - box.width / 2).toBeGreaterThan(-1e-9);
        expect(box.x + box.width / 2 <= width && box.y + box.height <= height).toBe(true);
        expect(boxes.every((other) => other === box || apart(box, other))).toBe(true);
        if (box.answer) expect(box.x < box.parent.x).toBe(box.answer === "yes");
      }
    }),
    { seed: 1 },
  );
});
