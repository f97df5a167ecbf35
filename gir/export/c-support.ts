// The part of the C source that is the same in every export: finding the host, and doing without one.
import { ERROR_CODES, ERROR_DOMAIN, FORMAT, HOST_KEY } from './contract.js';

export const HOST_SUPPORT = `#define GLUE_FORMAT ${FORMAT}
#define GLUE_ERROR (g_quark_from_string ("${ERROR_DOMAIN}"))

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
}`;

/** It follows `glue_load`, which only a standalone library needs. */
export const SUPPORT = `static guintptr
glue_look_up (GlueEntry *entry, GError **error)
{
  const GlueHost *host;

  if (!glue_load (error))
    return 0;
  host = glue_host ();
  if (host == NULL)
    g_set_error (error, GLUE_ERROR, ${ERROR_CODES.NOT_HOSTED},
                 "%s is implemented in JavaScript, and this process has no host for it: "
                 "run in Node, after hostModule() from gi-bridge/export", entry->type_name);
  else if (host->thread != g_thread_self ())
    g_set_error (error, GLUE_ERROR, ${ERROR_CODES.WRONG_THREAD},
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
G_GNUC_UNUSED static GType
glue_type (GlueEntry *entry, const gchar *caller, gint *failed)
{
  const GlueHost *host;
  GType type = (GType) g_atomic_pointer_get (&entry->answer);
  GError *reason = NULL;

  if (type != G_TYPE_INVALID)
    return type;
  host = glue_host ();
  if (host != NULL && host->thread != g_thread_self () && !g_atomic_int_get (failed))
    type = g_type_from_name (entry->type_name);
  if (type == G_TYPE_INVALID)
    type = (GType) glue_look_up (entry, &reason);
  if (reason != NULL && g_atomic_int_compare_and_exchange (failed, FALSE, TRUE))
    g_critical ("%s: %s", caller, reason->message);
  g_clear_error (&reason);
  return type;
}

static gpointer
glue_copy_nothing (gpointer value)
{
  return value;
}

static void
glue_free_nothing (G_GNUC_UNUSED gpointer value)
{
}

/* A type in place of one that is missing. On G_TYPE_INVALID, G_DEFINE_TYPE would hang and bindings would abort. */
G_GNUC_UNUSED static GType
glue_stand_in (const gchar *name, GType parent, guint class_size, guint instance_size, gconstpointer values)
{
  static GMutex lock;
  GType type;

  g_mutex_lock (&lock);
  type = g_type_from_name (name);
  if (type == G_TYPE_INVALID)
    {
      if (parent == G_TYPE_ENUM)
        type = g_enum_register_static (name, values);
      else if (parent == G_TYPE_FLAGS)
        type = g_flags_register_static (name, values);
      else if (parent == G_TYPE_BOXED)
        type = g_boxed_type_register_static (name, glue_copy_nothing, glue_free_nothing);
      else
        type = g_type_register_static_simple (parent, name, class_size, NULL, instance_size, NULL, 0);
      if (parent == G_TYPE_INTERFACE)
        g_type_interface_add_prerequisite (type, G_TYPE_OBJECT);
    }
  g_mutex_unlock (&lock);
  return type;
}`;

export const ASYNC_SUPPORT = `/* Its address marks the result of an operation that the glue refused to start. */
static gchar glue_refused;

static void
glue_refuse (gpointer self, GAsyncReadyCallback callback, gpointer user_data, GError *reason)
{
  if (callback == NULL)
    g_critical ("%s", reason->message);
  g_task_report_error (self, callback, user_data, &glue_refused, reason);
}

static guintptr
glue_finish (GAsyncResult *result, GlueEntry *entry, const gchar *caller, GError **error)
{
  if (!G_IS_TASK (result) || !g_async_result_is_tagged (result, &glue_refused))
    return glue_enter (entry, caller, error);
  g_task_propagate_pointer (G_TASK (result), error);
  return 0;
}`;
