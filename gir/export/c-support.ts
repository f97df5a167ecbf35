// The part of the C source that is the same in every export: finding the host, and doing without one.
import { ERROR_CODES, ERROR_DOMAIN, FORMAT, HOST_KEY } from './contract.js';

export const SUPPORT = `#define GLUE_FORMAT ${FORMAT}

typedef struct
{
  GThread *thread;
  guintptr (*look_up) (guint32 format, const gchar *type_name, const gchar *declaration, GError **error);
} GlueHost;

/* A type or a function of the host's. Only the host's thread writes the answer. */
typedef struct
{
  const gchar *type_name;
  const gchar *declaration;
  gpointer answer;
} GlueEntry;

static const GlueHost *
glue_host (void)
{
  return g_type_get_qdata (G_TYPE_OBJECT, g_quark_try_string ("${HOST_KEY}"));
}

static guintptr
glue_look_up (GlueEntry *entry, GError **error)
{
  const GlueHost *host = glue_host ();

  if (host == NULL)
    g_set_error (error, g_quark_from_string ("${ERROR_DOMAIN}"), ${ERROR_CODES.NOT_HOSTED},
                 "%s is implemented in JavaScript, and this process has no host for it: "
                 "run in Node, after hostModule() from gi-bridge/export", entry->type_name);
  else if (host->thread != g_thread_self ())
    g_set_error (error, g_quark_from_string ("${ERROR_DOMAIN}"), ${ERROR_CODES.WRONG_THREAD},
                 "%s is implemented in JavaScript, and can be used only on the thread of its host: "
                 "go there with g_idle_add()", entry->type_name);
  else
    {
      if (entry->answer == NULL)
        g_atomic_pointer_set (&entry->answer,
                              (gpointer) host->look_up (GLUE_FORMAT, entry->type_name, entry->declaration, error));
      return (guintptr) entry->answer;
    }
  return 0;
}

/* Gives the reason for a failure to the caller if it takes errors, and else to the log. */
G_GNUC_UNUSED static guintptr
glue_enter (GlueEntry *entry, const gchar *caller, GError **error)
{
  GError *reason = NULL;
  guintptr answer = glue_look_up (entry, &reason);

  if (reason != NULL && error != NULL)
    g_propagate_prefixed_error (error, reason, "%s: ", caller);
  else if (reason != NULL)
    {
      g_critical ("%s: %s", caller, reason->message);
      g_error_free (reason);
    }
  return answer;
}

/* Works on any thread. Gives G_TYPE_INVALID on failure, and logs the first. */
static GType
glue_type (GlueEntry *entry, const gchar *caller, gint *failed)
{
  const GlueHost *host = glue_host ();
  GType type = (GType) g_atomic_pointer_get (&entry->answer);
  GError *reason = NULL;

  if (type == G_TYPE_INVALID && host != NULL && host->thread != g_thread_self () && !g_atomic_int_get (failed))
    type = g_type_from_name (entry->type_name);
  if (type == G_TYPE_INVALID)
    type = (GType) glue_look_up (entry, &reason);
  if (reason != NULL && g_atomic_int_compare_and_exchange (failed, FALSE, TRUE))
    g_critical ("%s: %s", caller, reason->message);
  g_clear_error (&reason);
  return type;
}

/* An empty type in place of one that is missing. G_DEFINE_TYPE would hang on a parent of G_TYPE_INVALID. */
G_GNUC_UNUSED static GType
glue_stand_in (const gchar *name, GType parent, guint class_size, guint instance_size)
{
  static GMutex lock;
  GType type;

  g_mutex_lock (&lock);
  type = g_type_from_name (name);
  if (type == G_TYPE_INVALID)
    {
      type = g_type_register_static_simple (parent, name, class_size, NULL, instance_size, NULL, 0);
      if (parent == G_TYPE_INTERFACE)
        g_type_interface_add_prerequisite (type, G_TYPE_OBJECT);
    }
  g_mutex_unlock (&lock);
  return type;
}`;
