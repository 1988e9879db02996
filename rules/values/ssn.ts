/** The digits of a typed SSN, or null when it holds anything but digits, dashes, dots and spaces. */
export function ssnDigits(typed: string): string | null {
  const text = typed.normalize("NFKC").trim();
  // In a spreadsheet's 12345678.0 the dot is a decimal point, and what follows is no digit of the SSN.
  const digits = (/^\d+\.0{1,2}$/.test(text) ? text.replace(/\..*/, "") : text).replace(/[\s.\p{Pd}]/gu, "");
  return /^\d*$/.test(digits) ? digits : null;
}

/** The Social Security Administration never issues these, so they mark test data or a slip. */
export function isNeverIssued(ssn: string): boolean {
  return /^(000|666|9)/.test(ssn) || ssn.slice(3, 5) === "00" || ssn.endsWith("0000");
}

export function maskSsn(lastFour: string): string {
  return `•••-••-${lastFour}`;
}

export function formatSsn(ssn: string): string {
  return `${ssn.slice(0, 3)}-${ssn.slice(3, 5)}-${ssn.slice(5)}`;
}

/** Masks whatever could be an SSN in free text that will be stored or logged. */
export function hideSsns(text: string): string {
  return text.replace(/\d{9,}|(?<!\d)\d{3}[-_ .]\d{2}[-_ .]\d{4}(?!\d)/g, (run) => `•••••${run.slice(-4)}`);
}
