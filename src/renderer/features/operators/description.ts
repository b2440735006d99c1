import { InputError, type Issue } from "../../../core/issues";
import { describeOperator, type OperatorDescription } from "../../../core/operators/describe";

/** Code may be half typed, or come from someone else's study, so a fault in it is an answer and not an error. */
export function tryDescribe(code: string): { description?: OperatorDescription; fault?: Issue } {
  try {
    return { description: describeOperator(code) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.issues[0] };
    throw error;
  }
}
