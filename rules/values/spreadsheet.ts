/** A leading apostrophe keeps a spreadsheet from running a CSV cell's text as a formula. */
export function spreadsheetText(text: string): string {
  return /^[=+\-@\t\r＝＋－＠]/.test(text) ? `'${text}` : text;
}
