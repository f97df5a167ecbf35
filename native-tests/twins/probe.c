/* Uses objects as a C library would, knowing nothing of where they come from. */
#include "probe.h"

static GObject *kept;
static GString *notes;
static guint live;

void probe_keep (GObject *object) { g_set_object (&kept, object); }

/**
 * probe_kept:
 * Returns: (transfer none) (nullable):
 */
GObject *probe_kept (void) { return kept; }

void probe_drop (void) { g_clear_object (&kept); }

static gpointer drop (gpointer unused) { probe_drop (); return NULL; }

void probe_drop_in_thread (void) { g_thread_join (g_thread_new ("drop", drop, NULL)); }

static void finalized (gpointer unused) { live--; }

void probe_watch (GObject *object)
{
  live++;
  g_object_set_data_full (object, "probe", &live, finalized);
}

guint probe_live (void) { return live; }

void probe_dispose (GObject *object) { g_object_run_dispose (object); }

gchar *probe_type_name (GObject *object) { return g_strdup (G_OBJECT_TYPE_NAME (object)); }

gchar *probe_read (GObject *object, const gchar *name)
{
  g_auto (GValue) value = G_VALUE_INIT;
  g_object_get_property (object, name, &value);
  return g_strdup_value_contents (&value);
}

void probe_write_uint (GObject *object, const gchar *name, guint value) { g_object_set (object, name, value, NULL); }

void probe_write_twice_frozen (GObject *object, const gchar *name, guint first, guint second)
{
  g_object_freeze_notify (object);
  g_object_set (object, name, first, NULL);
  g_object_set (object, name, second, NULL);
  probe_note ("thaw");
  g_object_thaw_notify (object);
}

void probe_copy_property (GObject *from, GObject *to, const gchar *name)
{
  g_auto (GValue) value = G_VALUE_INIT;
  g_object_get_property (from, name, &value);
  g_object_set_property (to, name, &value);
}

void probe_notify (GObject *object, const gchar *name) { g_object_notify (object, name); }

void probe_note (const gchar *event)
{
  if (notes)
    g_string_append_printf (notes, ", %s", event);
  else
    notes = g_string_new (event);
}

gchar *probe_take_notes (void) { return notes ? g_string_free (g_steal_pointer (&notes), FALSE) : g_strdup (""); }

static void on_notify (GObject *object, GParamSpec *pspec)
{
  g_autofree gchar *event = g_strconcat ("C ", pspec->name, NULL);
  probe_note (event);
}

void probe_hear_notify (GObject *object) { g_signal_connect (object, "notify", G_CALLBACK (on_notify), NULL); }

/* The signals here take an int, and return an int. */
static gint answer_as (const gchar *who, gint argument, gpointer answer)
{
  g_autofree gchar *event = g_strdup_printf ("%s %d", who, argument);
  probe_note (event);
  return GPOINTER_TO_INT (answer);
}

static gint on_signal (GObject *object, gint argument, gpointer answer) { return answer_as ("C", argument, answer); }

static gint after_signal (GObject *object, gint argument, gpointer answer) { return answer_as ("C after", argument, answer); }

static gint stop_signal (GObject *object, gint argument)
{
  GSignalInvocationHint *hint = g_signal_get_invocation_hint (object);
  g_signal_stop_emission (object, hint->signal_id, hint->detail);
  return answer_as ("C stops", argument, NULL);
}

void probe_hear (GObject *object, const gchar *signal, gboolean after, gint answer)
{
  g_signal_connect_data (object, signal, G_CALLBACK (after ? after_signal : on_signal), GINT_TO_POINTER (answer), NULL,
                         after ? G_CONNECT_AFTER : 0);
}

void probe_hear_and_stop (GObject *object, const gchar *signal) { g_signal_connect (object, signal, G_CALLBACK (stop_signal), NULL); }

gint probe_emit (GObject *object, const gchar *signal, gint argument)
{
  gint result = 0;
  g_signal_emit_by_name (object, signal, argument, &result);
  return result;
}

/**
 * probe_create:
 * Returns: (transfer full):
 */
GObject *probe_create (GType type, const gchar *name, guint zoom) { return g_object_new (type, "name", name, "zoom", zoom, NULL); }

gboolean probe_creates_floating (GType type)
{
  GObject *object = g_object_new (type, NULL);
  gboolean floating = g_object_is_floating (object);
  g_object_unref (g_object_ref_sink (object));
  return floating;
}

/* A subclass with a construct property of its own, a `constructed`, and a class handler for "asked" that chains up. */
static void derived_get (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_uint (value, GPOINTER_TO_UINT (g_object_get_data (object, "extra")));
}

static void derived_set (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  g_object_set_data (object, "extra", GUINT_TO_POINTER (g_value_get_uint (value)));
}

static void derived_constructed (GObject *object)
{
  g_autofree gchar *name = probe_read (object, "name");
  probe_note (name);
}

static gint derived_asked (GObject *object, gint argument)
{
  gint result = 0;
  answer_as ("C class", argument, NULL);
  g_signal_chain_from_overridden_handler (object, argument, &result);
  return result;
}

static void derived_class_init (gpointer data, gpointer unused)
{
  GObjectClass *klass = data;
  klass->get_property = derived_get;
  klass->set_property = derived_set;
  klass->constructed = derived_constructed;
  g_object_class_install_property (klass, 1, g_param_spec_uint ("extra", NULL, NULL, 0, 99, 42, G_PARAM_READWRITE | G_PARAM_CONSTRUCT));
  g_signal_override_class_handler ("asked", G_TYPE_FROM_CLASS (klass), G_CALLBACK (derived_asked));
}

GType probe_derive (GType parent, const gchar *name)
{
  GTypeQuery query;
  g_type_query (parent, &query);
  return g_type_register_static_simple (parent, name, query.class_size, derived_class_init, query.instance_size, NULL, 0);
}
