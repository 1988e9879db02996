import "@fontsource-variable/public-sans";
import "./globals.css";
import type { Metadata } from "next";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { formatDay } from "@/rules/values/day";
import { readSettings } from "@/server/platform";

// A title goes into the browser's history, so none names a student.
export const metadata: Metadata = {
  title: { template: "%s · AidLedger", default: "AidLedger" },
  robots: { index: false },
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await connection();
  const { fixedToday } = readSettings(process.env);
  return (
    <html lang="en">
      <body>
        {fixedToday && (
          <section
            aria-label="Fixed date"
            className="bg-warn-wash px-4 py-1.5 text-center font-medium text-warn"
          >
            Today is set to {formatDay(fixedToday)}, for training or testing.
          </section>
        )}
        {children}
      </body>
    </html>
  );
}
