import { startServer } from "./server";

/** One demo serves every browser test. Its date is fixed, so that its figures can be worked by hand. */
export default async function startDemo() {
  const { url, data, stop } = await startServer(["--demo"], { AIDLEDGER_TODAY: "2026-12-21" });
  Object.assign(process.env, { DEMO_URL: url, DEMO_DATA: data });
  return stop;
}
