build/Demo-1.0.gir: build/libdemo.so
	cd build && g-ir-scanner --quiet --warn-all --no-libtool --namespace=Demo --nsversion=1.0 \
		--include=GObject-2.0 --library=demo -L. -o Demo-1.0.gir ../src/*.[ch]

build/libdemo.so: $(wildcard src/*.[ch])
	mkdir -p build
	$(CC) -Wall -g -shared -fPIC -DG_LOG_DOMAIN=\"Demo\" -o $@ src/*.c `pkg-config --cflags --libs gobject-2.0`
