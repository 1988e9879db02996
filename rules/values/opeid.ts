export function isOpeid(text: string): boolean {
  return /^\d{8}$/.test(text);
}

/** The six-digit code by which an ISIR lists a school whose FAFSA code follows its OPEID. */
export function federalSchoolCodeOf(opeid: string): string {
  return opeid.slice(0, 6);
}
