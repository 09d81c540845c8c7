/** Gives the keyboard to the rules' first text box, unless something has it. */
export function focusFirstBox(): void {
  if (document.activeElement === document.body)
    document.querySelector<HTMLElement>('.rule-body :is(input[type=text], textarea, [role=textbox])')?.focus();
}
