<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="__path__">
    <file>window.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/__id__.svg">icons/hicolor/scalable/apps/__id__.svg</file>
  </gresource>
</gresources>
