export const NAME = 'org.example.Counter';
export const PATH = '/org/example/Counter';

export const INTERFACE = `
<node>
  <interface name="${NAME}">
    <method name="Add">
      <arg name="amount" type="i" direction="in"/>
      <arg name="total" type="i" direction="out"/>
    </method>
    <method name="Quit"/>
    <property name="Total" type="i" access="read"/>
    <signal name="Added">
      <arg name="amount" type="i"/>
    </signal>
  </interface>
</node>`;
