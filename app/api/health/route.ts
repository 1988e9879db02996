import { installationFact, logFault } from "@/server/platform";
import { webRuntime } from "@/server/web";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  try {
    await installationFact((await webRuntime()).db.read, "key");
    return Response.json({ status: "ok" });
  } catch (error) {
    logFault("health", error);
    return Response.json({ status: "unavailable" }, { status: 503 });
  }
}
