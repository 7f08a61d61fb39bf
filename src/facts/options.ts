import { rememberLast } from "../base/last-result-cache.js";
import { addTo } from "../base/multimap.js";
import { type CType, named, pointerTo } from "./c/types.js";
import type { Headers } from "./headers.js";
import type { Place } from "./place.js";
import { isSameType, isSpeltAlike, signatureOf, unfold } from "./same-type.js";
import type { Signature } from "./wrappers.js";

/** What a `setopt` or `getinfo` constant takes, by the kind that its definition names. */
export interface OptionKind {
  /** Such as `CURLOPTTYPE_LONG`. */
  name: string;
  place: Place;
  /** One type, any pointer to data, any pointer to a pointer, or a function. */
  takes: CType | "pointer" | "address" | "callback";
}

/** `prefix` is the project's, such as `curl`. */
function argumentFor(kind: string, prefix: string): OptionKind["takes"] | undefined {
  const [long, string, offset] = [named("long"), pointerTo(named("char")), named(`${prefix}_off_t`)];
  const list = pointerTo(named(`struct ${prefix}_slist`));
  const table: Record<string, OptionKind["takes"]> = {
    OPTTYPE_LONG: long,
    OPTTYPE_VALUES: long,
    OPTTYPE_OFF_T: offset,
    OPTTYPE_STRINGPOINT: string,
    OPTTYPE_SLISTPOINT: list,
    OPTTYPE_BLOB: pointerTo(named(`struct ${prefix}_blob`)),
    OPTTYPE_OBJECTPOINT: "pointer",
    OPTTYPE_CBPOINT: "pointer",
    OPTTYPE_FUNCTIONPOINT: "callback",
    INFO_LONG: pointerTo(long),
    INFO_DOUBLE: pointerTo(named("double")),
    INFO_OFF_T: pointerTo(offset),
    INFO_STRING: pointerTo(string),
    INFO_SOCKET: pointerTo(named(`${prefix}_socket_t`)),
    INFO_SLIST: pointerTo(list),
    INFO_PTR: "address",
  };
  return table[kind];
}

const kindsIn = rememberLast((_headers: Headers) => new Map<string, OptionKind["takes"] | undefined>());

const optionsIn = rememberLast((_headers: Headers) => new Map<string, OptionKind | undefined>());

export function optionKindOf(option: string, headers: Headers): OptionKind | undefined {
  const options = optionsIn(headers);
  if (!options.has(option)) options.set(option, readKind(option, headers));
  return options.get(option);
}

function readKind(option: string, headers: Headers): OptionKind | undefined {
  const alias = headers.macrosNamed(option)[0]?.body;
  const constant = headers.constants.get(alias === undefined ? option : (/\w+/.exec(alias)?.[0] ?? ""));
  const name = constant?.value.find((token) => token !== "(");
  if (!constant || !name) return undefined;
  const kinds = kindsIn(headers);
  if (!kinds.has(name)) {
    const [, prefix, kind] = /^([A-Z\d]{1,40}?)_?((?:OPTTYPE|INFO)_\w+)$/.exec(name) ?? [];
    kinds.set(name, prefix && kind ? argumentFor(kind, prefix.toLowerCase()) : undefined);
  }
  const takes = kinds.get(name);
  return takes && { name, place: constant, takes };
}

function withoutConst(type: CType): CType {
  if (type.kind === "pointer") return pointerTo(withoutConst(type.to));
  if (type.kind === "array") return pointerTo(withoutConst(type.of));
  return type.kind === "named" ? named(type.name) : type;
}

export function isFitArgument(argument: CType, { takes }: OptionKind, headers: Headers): boolean {
  if (typeof takes !== "string" && isSpeltAlike(argument, takes)) return true;
  const isCallback = signatureOf(argument, headers) !== undefined;
  if (takes === "callback") return isCallback;
  const type = withoutConst(unfold(argument, headers));
  if (takes === "pointer") return type.kind === "pointer" && !isCallback;
  if (takes === "address") return type.kind === "pointer" && unfold(type.to, headers).kind === "pointer";
  // A number is compared under its own name, since what `demo_off_t` stands for may differ by platform.
  return isSameType(type.kind === "named" ? withoutConst(argument) : type, takes, headers);
}

/** The words of a callback's typedef: `multi`, `timer` for `curl_multi_timer_callback`. */
const CALLBACK_NAME = /^_?[A-Za-z\d]+_(\w+?)_?(?:callback|function|func|cb)\d*$/;

/** By their names without prefix, suffix or underscores. Numbered variants are forms that the headers accept too. */
const callbacksIn = rememberLast((headers: Headers) => {
  const whole = new Map<string, Signature[]>();
  const tails = new Map<string, Signature[]>();
  for (const [name, declarations] of headers.declarations) {
    const key = declarations[0]?.kind === "typedef" ? CALLBACK_NAME.exec(name)?.[1] : undefined;
    for (const place of key ? declarations : []) {
      const type = signatureOf(place.type, headers);
      if (!key || !type) continue;
      addTo(whole, key.replaceAll("_", ""), { type, place });
      if (key.includes("_"))
        addTo(tails, key.slice(key.indexOf("_") + 1).replaceAll("_", ""), { type, place });
    }
  }
  // `#define check_write_cb_option(o) ((o) == HEADERFUNCTION || ...)` says which options share a callback.
  const shared = new Map<string, string>();
  for (const [name, [macro]] of headers.macros) {
    const key = name.endsWith("_cb_option") ? /_([a-z]+)_cb_option$/.exec(name)?.[1] : undefined;
    for (const option of (key && macro?.body.match(/\b[A-Z]\w+/g)) || []) shared.set(option, key as string);
  }
  return { whole, tails, shared };
});

/** The signatures that an option's callback may have, the declared one first. Empty if they cannot be told. */
export function callbacksFor(option: string, headers: Headers): Signature[] {
  const stem = /^[A-Z\d]+_(\w+?)_?(?:FUNCTION|FUNC|CALLBACK)$/.exec(option)?.[1];
  if (!stem) return [];
  const { whole, tails, shared } = callbacksIn(headers);
  const key = stem.replaceAll("_", "").toLowerCase();
  const byTail = tails.get(key)?.length === 1 ? tails.get(key) : undefined;
  const found = whole.get(shared.get(option) ?? key) ?? byTail ?? [];
  return found.toSorted((first, second) => Number(isVariant(first)) - Number(isVariant(second)));
}

function isVariant({ place }: Signature): boolean {
  return "name" in place && /\d$/.test(String(place.name));
}

/** The signature of a callback's typedef, and the numbered variants of it. */
export function callbacksOfType(type: CType | undefined, place: Place, headers: Headers): Signature[] {
  const signature = signatureOf(type, headers);
  if (!type || !signature) return [];
  const inner = type.kind === "pointer" ? type.to : type;
  const name = inner.kind === "named" ? inner.name : "";
  const key = CALLBACK_NAME.exec(name)?.[1]?.replaceAll("_", "") ?? "";
  const variants = callbacksIn(headers).whole.get(key)?.filter(isVariant) ?? [];
  return [{ type: signature, place: headers.declarationsOf(name, "typedef")[0] ?? place }, ...variants];
}
