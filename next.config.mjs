/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  serverExternalPackages: [
    "better-sqlite3",
    "pg",
    "exceljs",
    "iconv-lite",
    "nodemailer-latest",
    "xmllint-wasm",
  ],
  // Lets a page answer 403.
  experimental: { authInterrupts: true },
  // `npm test` runs the type checker once, over all the source.
  typescript: { ignoreBuildErrors: true },
  // Tracing is slow, and serves only hosts that deploy without node_modules.
  outputFileTracingExcludes: { "next-server": ["**/*"] },
  // A CI run builds once, so writing the cache is wasted time.
  ...(process.env.CI && { webpack: (config) => ({ ...config, cache: false }) }),
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "x-content-type-options", value: "nosniff" },
        { key: "x-frame-options", value: "DENY" },
        { key: "referrer-policy", value: "same-origin" },
      ],
    },
    { source: "/api/:path*", headers: [{ key: "cache-control", value: "no-store" }] },
  ],
};
