import { exportReport, type TableFormat } from "@/server/reports";
import { downloadResponse, signedInRoute } from "@/server/web";

export function GET(request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  return signedInRoute(request, async (context) => {
    const { format = "csv", ...parameters } = Object.fromEntries(new URL(request.url).searchParams);
    // The action checks the format.
    return downloadResponse(
      await exportReport(context, { name: (await params).name, parameters, format: format as TableFormat }),
    );
  });
}
