<?xml version="1.0"?>
<repository version="1.2" xmlns="http://www.gtk.org/introspection/core/1.0"
    xmlns:c="http://www.gtk.org/introspection/c/1.0" xmlns:glib="http://www.gtk.org/introspection/glib/1.0">
  <include name="GObject" version="2.0"/>
  <namespace name="Awkward" version="1.0">
    <function name="delete" c:identifier="awkward_delete" deprecated="1" deprecated-version="1.2">
      <doc>Ends */ export const leaked: 1; /* with %NULL, @size and [method@Awkward.Base.label].</doc>
      <doc-deprecated>Use */ another.</doc-deprecated>
      <return-value><type name="none"/></return-value>
      <parameters>
        <parameter name="class"><doc>the class</doc><type name="Promise" c:type="AwkwardPromise*"/></parameter>
        <parameter name="a b"><type name="gint"/></parameter>
      </parameters>
    </function>
    <function name="dangling" c:identifier="awkward_dangling">
      <return-value><type name="Nowhere.Thing"/></return-value>
    </function>
    <constant name="not a name" value="1"><type name="gint"/></constant>
    <record name="Promise"/>
    <record name="Awkward"/>
    <record name="void"/>
    <enumeration name="Digits"><member name="1" value="1"/><member name="2d" value="2"/></enumeration>
    <interface name="Sized" glib:type-name="AwkwardSized" glib:get-type="awkward_sized_get_type">
      <method name="measure" c:identifier="awkward_sized_measure">
        <return-value><type name="gboolean"/></return-value>
        <parameters><instance-parameter name="self"><type name="Sized"/></instance-parameter></parameters>
      </method>
    </interface>
    <class name="Base" parent="GObject.Object" glib:type-name="AwkwardBase" glib:get-type="awkward_base_get_type">
      <method name="label" c:identifier="awkward_base_label">
        <return-value><type name="utf8"/></return-value>
        <parameters><instance-parameter name="self"><type name="Base"/></instance-parameter></parameters>
      </method>
      <method name="measure" c:identifier="awkward_base_measure">
        <return-value><type name="utf8"/></return-value>
        <parameters><instance-parameter name="self"><type name="Base"/></instance-parameter></parameters>
      </method>
      <virtual-method name="guess" glib:static="1">
        <return-value><type name="gint"/></return-value>
        <parameters><parameter name="hint"><type name="utf8"/></parameter></parameters>
      </virtual-method>
      <property name="size" writable="1"><type name="gint"/></property>
      <property name="count" writable="1"><type name="gint"/></property>
      <property name="it's `odd`" writable="1"><type name="gint"/></property>
      <glib:signal name="it's ${odd}" detailed="1"><return-value><type name="none"/></return-value></glib:signal>
    </class>
    <class name="Derived" parent="Base" glib:type-name="AwkwardDerived" glib:get-type="awkward_derived_get_type">
      <implements name="Sized"/>
      <method name="count" c:identifier="awkward_derived_count">
        <return-value><type name="gint"/></return-value>
        <parameters><instance-parameter name="self"><type name="Derived"/></instance-parameter></parameters>
      </method>
      <property name="label" writable="1"><type name="gint"/></property>
      <property name="size" writable="1"><type name="utf8"/></property>
    </class>
  </namespace>
</repository>
