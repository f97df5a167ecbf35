<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="__id__" path="__path__/">
    <key name="tasks" type="a(sb)">
      <default>[]</default>
      <summary>The title of each task, and whether it is done</summary>
    </key>
  </schema>
</schemalist>
