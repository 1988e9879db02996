import { resolve } from "node:path";
import { checkEmail } from "@/rules/edits/accounts";
import { type Day, isDay } from "@/rules/values/day";
import { Refusal } from "./refusal";

export interface Settings {
  dataFolder: string;
  databaseUrl: string | undefined;
  key: string | undefined;
  fixedToday: Day | undefined;
  /** Where people reach the portal; links start with it. */
  url: string;
  /** Set by `serve --demo`. Demo sign-in needs this and a demo database. */
  demo: boolean;
  /** Without it, mail waits in the outbox. */
  smtp: { url: string; from: string } | undefined;
  uploadBytes: number;
  workbookBytes: number;
  lineBytes: number;
  xmlLevels: number;
  pageRows: number;
  listedFindings: number;
  idleMinutes: number;
  sessionHours: number;
  signInAttempts: number;
  lockoutMinutes: number;
  invitationDays: number;
  closePercent: number;
}

export const DATA_FOLDER = "aidledger-data";
export const DEMO_FOLDER = "aidledger-demo";

type Environment = Readonly<Record<string, string | undefined>>;

function badSetting(name: string, form: string): Refusal {
  return new Refusal("invalid", `${name} must be ${form}. Correct it, or leave it unset.`);
}

/** Options after the host are refused, since they would be ignored and might be taken to turn TLS on. */
function isSmtpUrl(url: string): boolean {
  try {
    decodeURIComponent(url);
  } catch {
    return false;
  }
  return /^smtps?:\/\/[^\s/?#]+\/?$/.test(url) && URL.canParse(url);
}

function smtpSettings(url: string | undefined, from: string | undefined): Settings["smtp"] {
  if (url === undefined) return undefined;
  if (!isSmtpUrl(url))
    throw badSetting("AIDLEDGER_SMTP_URL", "an address such as smtp://user:password@mail.example.edu:587");
  if (from === undefined || checkEmail(from).value === null)
    throw new Refusal(
      "invalid",
      "With AIDLEDGER_SMTP_URL set, AIDLEDGER_MAIL_FROM must be the email address that mail comes from.",
    );
  return { url, from };
}

export function readSettings(env: Environment): Settings {
  const given = (name: string): string | undefined => env[name]?.trim() || undefined;
  const count = (name: string, usual: number): number => {
    const text = given(name);
    if (text !== undefined && !/^[1-9]\d{0,8}$/.test(text))
      throw badSetting(name, "a whole number above zero");
    return text === undefined ? usual : Number(text);
  };

  const fixedToday = given("AIDLEDGER_TODAY");
  if (fixedToday !== undefined && !(isDay(fixedToday) && fixedToday >= "2008-07-01")) {
    throw badSetting("AIDLEDGER_TODAY", "a real date from 2008-07-01 on, as YYYY-MM-DD");
  }
  const url = given("AIDLEDGER_URL") ?? "http://127.0.0.1:3000";
  if (!/^https?:\/\/[^\s/]+\/?$/.test(url))
    throw badSetting("AIDLEDGER_URL", "an address such as https://aid.example.edu");
  const key = given("AIDLEDGER_KEY");
  if (key !== undefined && key.length < 32)
    throw badSetting("AIDLEDGER_KEY", "at least 32 random characters");
  const databaseUrl = env.DATABASE_URL || undefined;
  if (databaseUrl !== undefined && !/^postgres(ql)?:\/\//.test(databaseUrl)) {
    throw badSetting("DATABASE_URL", "a PostgreSQL address starting postgres://");
  }

  return {
    dataFolder: resolve(/*turbopackIgnore: true*/ given("AIDLEDGER_DATA") ?? DATA_FOLDER),
    databaseUrl,
    key,
    fixedToday,
    url: url.replace(/\/$/, ""),
    demo: env.AIDLEDGER_SERVING_DEMO === "1",
    smtp: smtpSettings(given("AIDLEDGER_SMTP_URL"), given("AIDLEDGER_MAIL_FROM")),
    uploadBytes: count("AIDLEDGER_UPLOAD_MB", 500) * 1024 * 1024,
    workbookBytes: count("AIDLEDGER_WORKBOOK_MB", 500) * 1024 * 1024,
    lineBytes: count("AIDLEDGER_LINE_KB", 64) * 1024,
    xmlLevels: count("AIDLEDGER_XML_LEVELS", 32),
    pageRows: count("AIDLEDGER_PAGE_ROWS", 500),
    listedFindings: count("AIDLEDGER_FINDINGS", 10_000),
    idleMinutes: count("AIDLEDGER_IDLE_MINUTES", 30),
    sessionHours: count("AIDLEDGER_SESSION_HOURS", 12),
    signInAttempts: count("AIDLEDGER_SIGN_IN_ATTEMPTS", 5),
    lockoutMinutes: count("AIDLEDGER_LOCKOUT_MINUTES", 15),
    invitationDays: count("AIDLEDGER_INVITATION_DAYS", 7),
    closePercent: count("AIDLEDGER_CLOSE_PERCENT", 90),
  };
}
