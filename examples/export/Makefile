# `make run` exports viewer.ts, builds a C and a Vala plug-in against the export, and loads both into Node.
# `make python` installs markdown.ts as a library under build/prefix, and uses it from Python.
GI_BRIDGE = npx gi-bridge
LINK = -Lbuild -lviewer-1.0 -Wl,-rpath,$(CURDIR)/build
SHARED = -shared -fPIC -Ibuild

run: build/libc-plugin.so build/libvala-plugin.so
	$(GI_BRIDGE) run host.ts

build/viewer.c: viewer.ts
	$(GI_BRIDGE) export $< --namespace Viewer --version 1.0 --out build

build/libviewer-1.0.so: build/viewer.c
	$(CC) $(SHARED) -o $@ $< `pkg-config --cflags --libs gobject-2.0`

build/libc-plugin.so: plugin.c build/libviewer-1.0.so
	$(CC) $(SHARED) -o $@ $< $(LINK) `pkg-config --cflags --libs gio-2.0`

build/libvala-plugin.so: plugin.vala build/libviewer-1.0.so
	vapigen --library viewer --directory build build/Viewer-1.0.gir
	valac --library plugin --directory build --vapidir build --pkg viewer -o libvala-plugin.so $< \
		$(addprefix -X ,-w $(SHARED) $(LINK))

python: build/prefix
	LD_LIBRARY_PATH=$</lib GI_TYPELIB_PATH=$</lib/girepository-1.0 /usr/bin/python3 outline.py README.md

build/prefix: markdown.ts
	rm -rf build/meson $@
	$(GI_BRIDGE) export $< --namespace Markdown --version 1.0 --out build/markdown --standalone
	meson setup build/meson build/markdown --prefix $(CURDIR)/$@ --libdir lib
	meson install -C build/meson --quiet

.PHONY: run python
