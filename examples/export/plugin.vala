class Photo : Viewer.File {
    public Photo (string filename) {
        Object (filename: filename);
    }

    public override string describe () {
        return "photo " + base.describe ();
    }
}

public void g_io_module_load (TypeModule module) {
    try {
        new Photo ("cat.jpg").open ();
    } catch (Error error) {
        print ("Vala: %s\n", error.message);
    }
}

public void g_io_module_unload (TypeModule module) {
}
