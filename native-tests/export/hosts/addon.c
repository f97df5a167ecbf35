/* An addon of Node that uses the library: too early while it initialises, and then from its one function. */
#include <notes.h>

int napi_create_function (gpointer env, const gchar *name, gsize length, gpointer callback, gpointer data, gpointer *result);

static gpointer
print_mark (gpointer env, gpointer info)
{
  g_print ("%s\n", notes_run ("return mark"));
  return NULL;
}

gpointer
napi_register_module_v1 (gpointer env, gpointer exports)
{
  g_autoptr (GError) error = NULL;

  if (!notes_ensure_loaded (&error))
    g_print ("%s\n", error->message);
  napi_create_function (env, "", 0, print_mark, NULL, &exports);
  return exports;
}
