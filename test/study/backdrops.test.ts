import { expect, it } from "vitest";
import { mergeOpenStudy } from "../../src/study/merge";
import { findSample } from "../../src/study/samples";
import { Study } from "../../src/study/study";
import { hashOf } from "../../src/study/tables/networks";
import { newStudyPath } from "./records";

const drawing = (name) => ({ kind: "drawing", name, points: Float64Array.of(1, 2), lengths: Uint32Array.of(1) });

it("a backdrop comes with a merge, replaces none that was changed here, and goes with its network", () => {
  const source = findSample("two-loop");
  const network = hashOf(source.networkBytes);
  const [ours, theirs] = [Study.open(newStudyPath()), Study.open(newStudyPath())];
  const { id } = theirs.problems.add(source);
  theirs.backdrops.save(network, drawing("first"));
  mergeOpenStudy(ours, theirs);
  theirs.backdrops.save(network, drawing("second"));
  ours.backdrops.save(network, drawing("first"));
  expect(mergeOpenStudy(ours, theirs).changes).toMatchObject([{ kind: "conflict" }]);
  expect([ours, theirs].map(({ backdrops }) => backdrops.find(network))).toEqual([drawing("first"), drawing("second")]);
  theirs.problems.delete(id);
  expect(theirs.backdrops.networks()).toEqual([]);
  for (const study of [ours, theirs]) study.close();
});
