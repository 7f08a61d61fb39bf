import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder, runSync } from "./process.js";

/** A new self-signed certificate for loopback and for `host`. `file` holds the certificate. */
export function makeCertificate(host) {
  const folder = makeFolder();
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -keyout key.pem -out cert.pem";
  const names = ["-subj", `/CN=${host}`, "-addext", `subjectAltName=DNS:${host},IP:127.0.0.1`];
  const { status, stderr } = runSync("openssl", [...request.split(" "), ...names], { cwd: folder });
  if (status !== 0) throw new Error(`openssl failed: ${stderr}`);
  const file = join(folder, "cert.pem");
  return { tls: { key: readFileSync(join(folder, "key.pem")), cert: readFileSync(file) }, file };
}
