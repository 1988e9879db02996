import { downloadFindings } from "@/server/reports";
import { downloadResponse, signedInRoute } from "@/server/web";

export function GET(request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return signedInRoute(request, async (context) =>
    downloadResponse(await downloadFindings(context, { fileId: Number((await params).id) })),
  );
}
