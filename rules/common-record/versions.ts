import type { AwardYear } from "../values/award-year";
import { keysOf } from "../values/facts";

/** `verified` is whether we have checked against the Department's XSD. 5.0d's namespace is second-hand. */
export const VERSIONS = {
  "5.0b": { awardYear: 2025, namespace: "http://www.ed.gov/FSA/COD/2023/v5.0b", verified: true },
  "5.0c": { awardYear: 2026, namespace: "http://www.ed.gov/FSA/COD/2024/v5.0c", verified: true },
  "5.0d": { awardYear: 2027, namespace: "http://www.ed.gov/FSA/COD/2025/v5.0d", verified: false },
} as const;

export type Version = keyof typeof VERSIONS;
export const VERSION_NAMES = keysOf(VERSIONS);

export const versionFor = (year: AwardYear): Version | null =>
  VERSION_NAMES.find((version) => VERSIONS[version].awardYear === year) ?? null;
