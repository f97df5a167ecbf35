// bridge/overrides/gst/.
export declare namespace Gst {
  interface MapInfo {
    /** The mapped bytes in place, until `unmap`. Write to them only if they were mapped for writing. */
    readonly view: Uint8Array;
  }
}
