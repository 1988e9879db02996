import type { ReactNode } from "react";
import { CodesForm, RemoveSchemaButton } from "@/components/common-record/settings-forms";
import { Upload } from "@/components/files/upload";
import { SettingsHeader } from "@/components/frame/settings-header";
import { DialogButton } from "@/components/ui/dialog";
import { Card, FactList } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { actionsColumn, type Column, Table, TwoLines } from "@/components/ui/table";
import { VERSIONS } from "@/rules/common-record/versions";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatDay } from "@/rules/values/day";
import { listSchemas } from "@/server/cod";
import { may } from "@/server/platform";
import { forPage, pageContext } from "@/server/web";

export const metadata = { title: "Common Record settings" };

interface Known {
  version: string;
  use: string;
  verified: boolean;
  basis: string;
}

const KNOWN: Known[] = [
  ...Object.entries(VERSIONS).map(([version, { awardYear, verified }]) => ({
    version,
    verified,
    use: `Awards for ${formatAwardYear(awardYear)}`,
    basis: verified ? "Tested against the Department's XSD" : "Written from its published differences",
  })),
  { version: "1.0b", verified: false, use: "Work-study earnings", basis: "Written from its layout table" },
];

export default async function CommonRecordSettingsPage(): Promise<ReactNode> {
  const context = await pageContext();
  const schemas = await forPage(listSchemas(context, undefined));
  const [{ routingId, loanCode, eligibilityCode }, mayChange] = [
    context.school,
    may(context, "load-schemas"),
  ];
  const loaded = ({ version }: Known): (typeof schemas)[number] | undefined =>
    schemas.find((each) => each.version === version);
  const columns: Column<Known>[] = [
    {
      header: "Version",
      nowrap: true,
      cell: ({ version, use }) => <TwoLines under={use}>{version}</TwoLines>,
    },
    {
      header: "Our layout",
      cell: ({ verified, basis }) => (
        <TwoLines under={basis}>
          <Badge tone={verified ? "good" : "warn"}>{verified ? "Verified" : "Unverified"}</Badge>
        </TwoLines>
      ),
    },
    {
      header: "The Department's XSD",
      cell: (row) => {
        const schema = loaded(row);
        return schema ? (
          <TwoLines under={`${formatDay(schema.loadedOn)}, by ${schema.by ?? "the command line"}`}>
            Loaded
          </TwoLines>
        ) : (
          <span className="text-muted">Not loaded</span>
        );
      },
    },
    ...(mayChange
      ? [actionsColumn<Known>((row) => loaded(row) && <RemoveSchemaButton version={row.version} />)]
      : []),
  ];
  const codes = {
    "Routing ID": routingId,
    "Direct Loan code": loanCode,
    "Usual student eligibility code": eligibilityCode,
  };
  return (
    <>
      <SettingsHeader roles={context.actor.roles} path="/settings/common-record" />
      <div className="max-w-3xl space-y-4">
        <Card
          title="How the Department knows this school"
          aside={
            mayChange && (
              <DialogButton label="Change" title="The school's codes">
                <CodesForm codes={{ routingId, loanCode, eligibilityCode }} />
              </DialogButton>
            )
          }
        >
          <FactList
            facts={Object.entries(codes).map(([label, text]) => ({ label, text: text ?? "Not given" }))}
          />
        </Card>
        <Card title="Schemas" flush>
          <Table label="Schemas" columns={columns} rows={KNOWN} />
          <p className="border-t px-4 py-3 text-muted">
            Once a version’s XSD is loaded, each document is validated against it, and one that fails is not
            written. {!mayChange && "A school admin loads them."}
          </p>
        </Card>
        {mayChange && (
          <Upload
            desk="schema"
            limitBytes={context.settings.uploadBytes}
            takes="An XSD from the Department"
          />
        )}
      </div>
    </>
  );
}
