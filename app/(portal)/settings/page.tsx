import { forbidden, redirect } from "next/navigation";
import { settingsFor } from "@/components/frame/settings-header";
import { pageContext } from "@/server/web";

export default async function SettingsPage(): Promise<never> {
  const [first] = settingsFor((await pageContext()).actor.roles);
  return first ? redirect(first.href) : forbidden();
}
