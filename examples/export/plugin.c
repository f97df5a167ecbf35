#include <gio/gio.h>
#include "viewer.h"

static void
on_opened (ViewerFile *file, const gchar *path, gpointer user_data)
{
  g_print ("C: opened %s at zoom %u\n", path, viewer_file_get_zoom_level (file));
}

void
g_io_module_load (GIOModule *module)
{
  g_autoptr (ViewerFile) file = g_object_new (VIEWER_TYPE_FILE, "filename", "map.svg", NULL);
  g_autoptr (GError) error = NULL;

  g_signal_connect (file, "opened", G_CALLBACK (on_opened), NULL);
  viewer_file_zoom (file, 3);
  viewer_file_open (file, &error);
  if (error != NULL)
    g_print ("C: %s\n", error->message);
}

void
g_io_module_unload (GIOModule *module)
{
}
