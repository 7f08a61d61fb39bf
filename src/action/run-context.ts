import { type Config, withOverrides } from "../config/config.js";
import { readConfig } from "../config/read-config.js";
import type { RegenerationOptions } from "../generate/regeneration.js";
import type { Api, Connection } from "../github/api.js";
import type { ScratchRepository } from "../github/scratch.js";
import { addressesIn, type LineAddress } from "../report/links.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { pinnedDate, utcDate } from "../system/date.js";
import type { Inputs } from "./inputs.js";
import type { Outcome } from "./step-outputs.js";

/** What every mode works with. */
export interface Run {
  inputs: Inputs;
  connection: Connection;
  api: Api;
  scratch: ScratchRepository;
  outcome: Outcome;
}

export async function configIn(snapshot: Snapshot, { inputs }: Run): Promise<Config> {
  return withOverrides(await readConfig(snapshot), inputs.overrides);
}

export function addressesOn(commit: string, snapshot: Snapshot, { connection }: Run): LineAddress {
  return addressesIn(`${connection.serverUrl}/${connection.repository}`, commit, snapshot);
}

export function regenerationOptions(commit: string, { inputs, scratch }: Run): RegenerationOptions {
  return { format: inputs.format, date: pinnedDate() ?? utcDate(scratch.store.describe(commit).time) };
}
