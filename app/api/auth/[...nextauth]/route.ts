import NextAuth from "next-auth";
import type { NextRequest } from "next/server";
import { authOptions, webRuntime } from "@/server/web";

async function handle(
  request: NextRequest,
  route: { params: Promise<{ nextauth: string[] }> },
): Promise<Response> {
  return (await NextAuth(request, route, authOptions(await webRuntime()))) as Response;
}

export { handle as GET, handle as POST };
