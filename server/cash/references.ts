import { among, identityVersions, type Reader } from "@/db";
import { hideSsns } from "@/rules/values/ssn";
import type { Context } from "../platform";

const NINE_DIGITS = /(?<!\d)\d{9}(?!\d)/g;

/** A check number can be nine digits too, so such a run in a reference is masked only where it is some student's SSN. */
export async function ssnMasker(
  reader: Reader,
  { vault }: Context,
  references: readonly (string | null)[],
): Promise<(reference: string | null) => string | null> {
  const [hashes, { ssnHash }] = [
    references.flatMap((each) => each?.match(NINE_DIGITS) ?? []).map(vault.hash),
    identityVersions,
  ];
  const found =
    hashes.length === 0
      ? []
      : await reader.selectDistinct({ ssnHash }).from(identityVersions).where(among(ssnHash, hashes));
  const known = new Set(found.map((row) => row.ssnHash));
  return (reference) =>
    reference && reference.replace(NINE_DIGITS, (run) => (known.has(vault.hash(run)) ? hideSsns(run) : run));
}
