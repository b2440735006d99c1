/**
 * A double click presses a button once. Its second click would otherwise add or delete a second thing, or press whatever
 * the first had brought under the pointer. A button that steps, and so is meant for quick clicks, has `data-repeats`.
 */
export function pressButtonsOnce(): void {
  const ignoreRepeat = (event: MouseEvent): void => {
    const button = event.detail > 1 && event.target instanceof Element && event.target.closest("button");
    if (!button || button.hasAttribute("data-repeats")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener("click", ignoreRepeat, { capture: true });
}
