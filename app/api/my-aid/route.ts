import { downloadOwnAid } from "@/server/reports";
import { downloadResponse, signedInRoute } from "@/server/web";

export function GET(request: Request): Promise<Response> {
  return signedInRoute(request, async (context) =>
    downloadResponse(await downloadOwnAid(context, undefined)),
  );
}
