<schemalist>
  <enum id="org.example.Test.Mode">
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.example.Test" path="/org/example/test/">
    <key name="enabled" type="b"><default>true</default></key>
    <key name="title" type="s"><default>'Untitled'</default></key>
    <key name="recent" type="as"><default>[]</default></key>
    <key name="size" type="(ii)"><default>(640, 480)</default></key>
    <key name="zoom" type="i"><range min="1" max="10"/><default>2</default></key>
    <key name="mode" enum="org.example.Test.Mode"><default>'light'</default></key>
    <child name="tab" schema="org.example.Test.Tab"/>
  </schema>
  <schema id="org.example.Test.Tab">
    <key name="pinned" type="b"><default>false</default></key>
  </schema>
</schemalist>
