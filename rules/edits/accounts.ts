import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";

export const SHORTEST_PASSWORD = 12;

const GUESSABLE =
  /^(password|passw0rd|aidledger|financialaid|qwertyuiop|letmein|welcome|0?123456789)+\d*\W*$/;

/** Length and a check for the obvious, as NIST 800-63B advises, and no rules of composition. */
export function editPassword(edits: FieldEdits, password: string, email: string): void {
  const folded = password.toLowerCase().replace(/\s/g, "");
  if (password.length < SHORTEST_PASSWORD) {
    const message = `Use at least ${SHORTEST_PASSWORD} characters. A few unrelated words work well.`;
    edits.add("local-weak-password", "password", message);
  } else if (password.length > 200) {
    edits.add("local-too-long", "password", "Shorten the password to 200 characters.");
  } else if (new Set(folded).size < 5 || GUESSABLE.test(folded) || folded === email) {
    edits.add(
      "local-weak-password",
      "password",
      "This password is easy to guess. Choose a few unrelated words.",
    );
  }
}

export function checkPassword(password: string, email: string): Checked<string> {
  const edits = new FieldEdits();
  editPassword(edits, password, email);
  return checked(password, edits.findings);
}

export function checkEmail(typed: string): Checked<string> {
  const edits = new FieldEdits();
  return checked(edits.email("email", typed, true), edits.findings);
}

export interface NewAccount {
  name: string;
  email: string;
  password: string;
}

export function checkAccount(typed: NewAccount): Checked<NewAccount> {
  const edits = new FieldEdits();
  const name = edits.text("name", "your name", typed.name, { most: 100, required: true });
  const email = edits.email("email", typed.email, true);
  editPassword(edits, typed.password, email);
  return checked({ name, email, password: typed.password }, edits.findings);
}
