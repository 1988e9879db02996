import { createCipheriv, createDecipheriv, createHmac, type Hmac, hkdfSync, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Marks the scheme and key of a sealed value, so that either can be replaced later. */
const GENERATION = "1.";

/** Everything done with the installation's key. Each use has its own key derived from it. */
export interface Vault {
  seal: (text: string) => string;
  open: (sealed: string) => string;
  /** `label` is checked on opening, so a piece cannot be moved to another place. */
  sealBytes: (bytes: Uint8Array, label: string) => Buffer;
  openBytes: (sealed: Buffer, label: string) => Buffer;
  /** A keyed hash: equal for equal input, and useless for guessing without the key. */
  hash: (text: string) => string;
  hasher: () => Hmac;
  sessionSecret: string;
  /** Safe to store: it tells whether a key is the one that a database was made with. */
  fingerprint: string;
}

export function createVault(key: string): Vault {
  const derive = (use: string): Buffer => Buffer.from(hkdfSync("sha256", key, "aidledger", use, 32));
  const [sealing, hashing] = [derive("sealing"), derive("hashing")];

  const sealBytes: Vault["sealBytes"] = (bytes, label) => {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, sealing, nonce);
    if (label) cipher.setAAD(Buffer.from(label));
    return Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()]);
  };
  const openBytes: Vault["openBytes"] = (sealed, label) => {
    const decipher = createDecipheriv(CIPHER, sealing, sealed.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    if (label) decipher.setAAD(Buffer.from(label));
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const bytes = decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES));
    decipher.final();
    return bytes;
  };
  const hasher = (): Hmac => createHmac("sha256", hashing);

  return {
    seal: (text) => GENERATION + sealBytes(Buffer.from(text), "").toString("base64url"),
    open: (sealed) => openBytes(Buffer.from(sealed.slice(GENERATION.length), "base64url"), "").toString(),
    sealBytes,
    openBytes,
    hash: (text) => hasher().update(text).digest().toString("base64url", 0, 16),
    hasher,
    sessionSecret: derive("sessions").toString("base64url"),
    fingerprint: derive("fingerprint").toString("base64url"),
  };
}

export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}
