import { shallowRef } from "vue";
import { usualPaper, type Cover } from "../../core/report/document/cover";
import { shownUnits } from "../quantities";
import { usePreferences } from "../stores/preferences";

/** What `CoverDialog` is asking. */
export const coverQuestion = shallowRef<{ cover: Cover; answer: (cover?: Cover) => void }>();

/**
 * Asks for a report's client, author, revision and paper; undefined if the user cancels. The last answer is offered
 * again, but its client and revision only for the same problem.
 */
export async function askForCover(problemName: string): Promise<Cover | undefined> {
  const preferences = usePreferences();
  const { problem, ...last } = preferences.chosen.cover ?? {};
  const { author, paper = usualPaper(shownUnits(preferences.system)) } = last as Cover;
  coverQuestion.value?.answer();
  const cover = await new Promise<Cover | undefined>((resolve) => {
    const answer = (given?: Cover): void => {
      coverQuestion.value = undefined;
      resolve(given);
    };
    coverQuestion.value = { cover: { ...(problem === problemName && last), author, paper }, answer };
  });
  if (cover) await preferences.choose({ cover: { ...cover, problem: problemName } });
  return cover;
}
