# What is installed beside the program. The man page and the schema come from the program itself.
man1_MANS = nodegraph.1
pkgdata_DATA = nodegraph.schema.json
dist_doc_DATA = README.md LICENSE
CLEANFILES += nodegraph.1 nodegraph.schema.json
EXTRA_DIST += %D%/man-page

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = %D%/nodegraph

# The page names the folders that the Makefile was configured with.
nodegraph.1: nodegraph$(EXEEXT) %D%/man-page Makefile
	$(AM_V_GEN)$(srcdir)/%D%/man-page ./nodegraph$(EXEEXT) "$(pkgdatadir)" "$(docdir)" > $@.tmp
	$(AM_V_at)mv $@.tmp $@

nodegraph.schema.json: nodegraph$(EXEEXT)
	$(AM_V_GEN)./nodegraph$(EXEEXT) schema > $@.tmp
	$(AM_V_at)mv $@.tmp $@

# docs/ and examples/ are installed whole and under those names, which the program and the manual
# use. This loop gives each of their files, but no example's output, its $target.
for_each_file = \
    for file in $$(cd $(srcdir) && find docs examples -name out -prune -o -type f ! -name '*~' -print); do \
        case $$file in \
        docs/*) target="$(DESTDIR)$(docdir)/$$file" ;; \
        *) target="$(DESTDIR)$(pkgdatadir)/$$file" ;; \
        esac;

install-data-local:
	@echo " installing docs/ in '$(DESTDIR)$(docdir)' and examples/ in '$(DESTDIR)$(pkgdatadir)'"
	@$(for_each_file) $(MKDIR_P) "$${target%/*}" && $(INSTALL_DATA) "$(srcdir)/$$file" "$$target" || exit; done

uninstall-local:
	@$(for_each_file) rm -f "$$target" || exit; done
