import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { isDemoDatabase, newSetupLink } from "../access";
import { ensureDemo } from "../demo";
import { DEMO_FOLDER, HOUR, logFault, Refusal } from "../platform";
import { packageFolder, withRuntime } from "./open";

export interface ServeOptions {
  demo?: boolean;
  dev?: boolean;
  port: number;
  host: string;
}

async function listen(server: Server, { port, host }: ServeOptions): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "cannot be opened";
    throw new Refusal("invalid", `Port ${port} on ${host} ${cause}. Choose another with --port or --host.`);
  }
  return (server.address() as AddressInfo).port;
}

/** Readies the database, and gives what the person who started the server should read. */
function prepare(demo: boolean): Promise<string[]> {
  return withRuntime(async (runtime) => {
    // The web app and its sign-in read these as they load.
    process.env.NEXTAUTH_URL = runtime.settings.url;
    process.env.AIDLEDGER_DATA = runtime.settings.dataFolder;
    if (demo) {
      await ensureDemo(runtime, () =>
        console.log("Making the demo's colleges and students. This happens once."),
      );
      return ["This is the demo. Anyone who can reach it can sign in, so load no real records."];
    }
    if (await isDemoDatabase(runtime))
      return ["This database holds the demo, and its sign-in buttons need --demo."];
    const link = await newSetupLink(runtime);
    return link ? [`Set up your school and its first administrator at this one-time link:\n${link}`] : [];
  });
}

/** Keeps a worker process running beside the server. It ends by itself when the server does. */
function superviseWorker(server: Server): void {
  fork(process.argv[1] ?? "", ["worker"]).on("exit", (code, signal) => {
    // Ctrl-C reaches the worker too, a moment before or after the server.
    setTimeout(() => {
      if (!server.listening) return;
      console.error(`The worker stopped (${signal ?? code ?? ""}). Starting another.`);
      superviseWorker(server);
    }, 1000);
  });
}

export async function serveCommand(options: ServeOptions): Promise<void> {
  const { demo = false, dev = false, host } = options;
  const dir = packageFolder();
  if (!dev && !existsSync(join(dir, ".next", "BUILD_ID")))
    throw new Refusal("invalid", "The web app is not built. Run npm run build.");

  let handle: RequestListener = (_request, response) =>
    response.writeHead(503, { "retry-after": "2" }).end("AidLedger is starting.");
  // A large upload on a slow line outlasts Node's usual five minutes.
  const server = createServer({ requestTimeout: HOUR }, (request, response) => handle(request, response));
  const port = await listen(server, options);
  const local = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    AIDLEDGER_SERVING_DEMO: demo ? "1" : "",
    AIDLEDGER_URL: process.env.AIDLEDGER_URL || `http://${local}:${port}`,
    // The demo has its own folder, so that trying it never stands in the way of a real start.
    ...(demo && !process.env.AIDLEDGER_DATA && { AIDLEDGER_DATA: DEMO_FOLDER }),
  });

  try {
    const notes = await prepare(demo);
    const { default: next } = await import("next");
    const app = next({ dev, dir, hostname: host, port, httpServer: server });
    await app.prepare();
    const handleWithNext = app.getRequestHandler();
    handle = (request, response) =>
      void handleWithNext(request, response).catch((error: unknown) => logFault("request", error));
    superviseWorker(server);
    console.log([`AidLedger is ready at ${process.env.AIDLEDGER_URL ?? ""}`, ...notes].join("\n"));
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      server.close(() => process.exit(0));
      setTimeout(() => process.exit(0), 3000);
    });
  }
}
