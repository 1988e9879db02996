import { dollars } from "../values/money";
import { percent } from "../values/percent";
import type { Citation, Parameter } from "./parameter";

const HANDBOOK_PELL: Citation = { source: "2025-26 FSA Handbook, volume 7, chapter 8", standing: "primary" };
const TEACH_LAW: Citation = { source: "20 U.S.C. 1070g-1", standing: "primary" };

export const PELL_LIFETIME: Parameter = { ...HANDBOOK_PELL, value: percent(600) };

/** Past this, less than one full scheduled award is left. */
export const PELL_CLOSE: Parameter = { ...HANDBOOK_PELL, value: percent(500) };

export const TEACH_UNDERGRADUATE: Parameter = { ...TEACH_LAW, value: dollars(16_000) };
export const TEACH_GRADUATE: Parameter = { ...TEACH_LAW, value: dollars(8_000) };
