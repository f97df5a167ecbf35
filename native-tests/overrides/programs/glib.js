import GLib from 'gi://GLib';

const { Variant } = GLib;
const replacer = (_, value) =>
  value instanceof Variant
    ? `variant ${value.print(true)}`
    : value instanceof Uint8Array
      ? `bytes ${[...value]}`
      : value;
const show = (...values) => print(JSON.stringify(values, replacer));

const nested = { list: new Variant('av', [new Variant('v', new Variant('d', 0.5))]), name: new Variant('s', 'ü🙂') };
for (const [signature, value] of [
  ['(bynqiuxthd)', [true, 255, -32768, 65535, -1, 4294967295, -(2 ** 53) + 1, 2 ** 53 - 1, 3, -1.25]],
  ['(sog)', ['', '/a/b', 'a{sv}']],
  ['i', 2.9],
  ['ay', 'text'],
  ['ay', [0, 255]],
  ['ay', new Uint8Array(0)],
  ['aay', [Uint8Array.of(1), 'b']],
  ['as', []],
  ['aai', [[1, 2], [], [3]]],
  ['mi', null],
  ['ms', 'some'],
  ['amb', [null, false]],
  ['()', []],
  ['{si}', ['key', 1]],
  ['a{sv}', nested],
  ['a{sv}', {}],
  ['a{us}', { 7: 'seven' }],
  ['a{oa{sa{sv}}}', { '/a': { 'org.example.A': nested } }],
  ['v', new Variant('a{sv}', nested)],
]) {
  const variant = new Variant(signature, value);
  show(
    String(variant),
    variant,
    variant.unpack(),
    variant.deepUnpack(),
    variant.deep_unpack(),
    variant.recursiveUnpack(),
  );
}
show(Variant.new('s', 'x'), Variant.new_tuple([Variant.new_int32(1)]), new Variant('s', 'x').get_string());
show(Variant.new_array(new GLib.VariantType('s'), []), Variant.new_maybe(null, new Variant('i', 1)));

const dict = new GLib.VariantDict(new Variant('a{sv}', nested));
show(
  dict.lookup('name'),
  dict.lookup('name', 'i'),
  dict.lookup('list'),
  dict.lookup('list', null, true),
  dict.lookup('no'),
);

const builder = new GLib.VariantBuilder(new GLib.VariantType('(sai)'));
builder.add_value(new Variant('s', 'a'));
builder.open(new GLib.VariantType('ai'));
builder.add_value(new Variant('i', 1));
builder.close();
show(builder.end());

show(new GLib.Bytes(Uint8Array.of(1, 2)).toArray(), new GLib.Bytes('é').toArray(), new GLib.Bytes([]).toArray());
show(`${GLib.MININT64_BIGINT} ${GLib.MAXINT64_BIGINT} ${GLib.MAXUINT64_BIGINT}`);

const error = new GLib.Error(GLib.FileError, GLib.FileError.NOENT, 'gone');
show(
  error.matches(GLib.FileError, GLib.FileError.NOENT),
  error instanceof GLib.FileError,
  error.message,
  String(error),
);

GLib.log_set_writer_func((level, fields) => {
  show(level, ...['GLIB_DOMAIN', 'MESSAGE', 'COUNT', 'RAW'].map((key) => new TextDecoder().decode(fields[key])));
  return GLib.LogWriterOutput.HANDLED;
});
GLib.log_structured('app', GLib.LogLevelFlags.LEVEL_MESSAGE, {
  MESSAGE: '100%s é',
  COUNT: new Variant('i', 3),
  RAW: Uint8Array.of(65, 66),
});
print('end');
