import { scryptSync } from "node:crypto";
import { expect, test } from "vitest";
import { hashPassword, passwordMatches } from "./passwords";

test("a password is hashed with scrypt at OWASP's cost", async () => {
  const hash = await hashPassword("maple tugboat lantern");
  const [, salt, key] = /^scrypt\$65536\$8\$2\$(.{22})\$(.+)$/.exec(hash);
  const cost = { N: 65_536, r: 8, p: 2, maxmem: 2 ** 27 };
  const expected = scryptSync("maple tugboat lantern", Buffer.from(salt, "base64url"), 32, cost);
  expect(key).toBe(expected.toString("base64url"));
  expect(await passwordMatches("maple tugboat lantern", hash)).toBe(true);
});
