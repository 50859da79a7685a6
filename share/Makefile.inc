# What is installed beside the program. The man page and the schema come from the program itself.
man1_MANS = nodegraph.1
pkgdata_DATA = nodegraph.schema.json
CLEANFILES += nodegraph.1 nodegraph.schema.json
EXTRA_DIST += %D%/man-page

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = %D%/nodegraph

nodegraph.1: nodegraph$(EXEEXT) %D%/man-page
	$(AM_V_GEN)$(srcdir)/%D%/man-page ./nodegraph$(EXEEXT) $(pkgdatadir) $(docdir) > $@

nodegraph.schema.json: nodegraph$(EXEEXT)
	$(AM_V_GEN)./nodegraph$(EXEEXT) schema > $@

install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(pkgdatadir)/examples" "$(DESTDIR)$(docdir)/images"
	$(INSTALL_DATA) $(srcdir)/examples/*.* "$(DESTDIR)$(pkgdatadir)/examples"
	$(INSTALL_DATA) $(srcdir)/docs/*.md "$(DESTDIR)$(docdir)"
	$(INSTALL_DATA) $(srcdir)/docs/images/*.png "$(DESTDIR)$(docdir)/images"

uninstall-local:
	for file in $(srcdir)/examples/*.*; do rm -f "$(DESTDIR)$(pkgdatadir)/examples/$${file##*/}"; done
	for file in $(srcdir)/docs/*.md $(srcdir)/docs/images/*.png; do \
	    rm -f "$(DESTDIR)$(docdir)/$${file#$(srcdir)/docs/}"; done

dist-hook:
	rm -rf $(distdir)/examples/out
