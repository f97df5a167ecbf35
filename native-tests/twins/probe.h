#pragma once
#include <gio/gio.h>

void probe_keep (GObject *object);
GObject *probe_kept (void);
void probe_drop (void);
void probe_drop_in_thread (void);
void probe_watch (GObject *object);
guint probe_live (void);
void probe_dispose (GObject *object);

gchar *probe_type_name (GObject *object);
gchar *probe_read (GObject *object, const gchar *name);
void probe_write_uint (GObject *object, const gchar *name, guint value);
void probe_write_twice_frozen (GObject *object, const gchar *name, guint first, guint second);
void probe_copy_property (GObject *from, GObject *to, const gchar *name);
void probe_notify (GObject *object, const gchar *name);

void probe_note (const gchar *event);
gchar *probe_take_notes (void);
void probe_hear_notify (GObject *object);
void probe_hear (GObject *object, const gchar *signal, gboolean after, gint answer);
void probe_hear_and_stop (GObject *object, const gchar *signal);
gint probe_emit (GObject *object, const gchar *signal, gint argument);

GObject *probe_create (GType type, const gchar *name, guint zoom);
gboolean probe_creates_floating (GType type);
GType probe_derive (GType parent, const gchar *name);
