// The codecs of numbers, enums and strings, which are all that some programs load. `select.ts` has the rest.
import { enumStorage } from '../../gir/layout.js';
import type { BasicName, CallbackInfo, EnumInfo, TypeRef } from '../../gir/model.js';
import { fullName, repository } from '../metadata/repository.js';
import type { Codec } from './codec.js';
import { enumCodec, flagsCodec } from './enum.js';
import { booleanCodec, doubleCodec, floatCodec, INTEGERS, unicharCodec } from './scalar.js';
import { filenameCodec, utf8Codec } from './string.js';

export const SIMPLE: Readonly<Partial<Record<BasicName, Codec>>> = {
  ...INTEGERS,
  boolean: booleanCodec,
  float: floatCodec,
  double: doubleCodec,
  unichar: unicharCodec,
  utf8: utf8Codec,
  filename: filenameCodec,
};

const enumCodecs = new WeakMap<EnumInfo, Codec>();

export function describedEnumCodec(info: EnumInfo): Codec {
  let codec = enumCodecs.get(info);
  if (codec) return codec;
  const values = info.members.map(({ value }) => value);
  // Unregistered flags often have bits that are not listed, such as the user levels of GLogLevelFlags.
  codec =
    info.kind === 'enum'
      ? enumCodec(fullName(info), enumStorage(info), values)
      : flagsCodec(fullName(info), info.getType ? values.reduce((mask, value) => mask | value, 0) : -1);
  enumCodecs.set(info, codec);
  return codec;
}

export function simpleCodec(type: TypeRef): Codec | undefined {
  if (type.kind === 'basic') return SIMPLE[type.name];
  const info = type.kind === 'named' ? repository.resolve(type) : undefined;
  return info?.kind === 'enum' || info?.kind === 'flags' ? describedEnumCodec(info) : undefined;
}

let provided: typeof callbackCodec;

export const callbackCodec = (info: CallbackInfo, label: string): Codec => provided(info, label);

/** A function that is stored needs a call plan, which is made of codecs in turn. */
export function provideCallbackCodec(create: typeof callbackCodec): void {
  provided = create;
}
