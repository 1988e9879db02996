import { fetchRequestHandler } from "@trpc/server/adapters/fetch";

import type { RequestContext } from "@/server/platform";
import { appRouter } from "@/server/router";
import { isCrossSite, requestContext, webRuntime } from "@/server/web";

const LARGEST_CALL = 1024 * 1024;

async function createContext({ req }: { req: Request }): Promise<RequestContext> {
  return {
    runtime: await webRuntime(),
    signedIn: (options) => requestContext(req, options),
  };
}

function handle(req: Request): Promise<Response> | Response {
  if (isCrossSite(req))
    return Response.json({ message: "This request came from another site." }, { status: 403 });
  if (req.headers.has("transfer-encoding") || Number(req.headers.get("content-length")) > LARGEST_CALL) {
    return Response.json({ message: "A call states its length, and is at most 1 MB." }, { status: 413 });
  }
  return fetchRequestHandler({ endpoint: "/api/trpc", req, router: appRouter, createContext });
}

export { handle as GET, handle as POST };
