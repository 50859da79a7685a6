libnodegraph_a_SOURCES += %D%/html.h %D%/page.c %D%/world.c

html_bytes =
html_bytes += %D%/page.css.bytes
html_bytes += %D%/page.html.bytes
html_bytes += %D%/script/camera.js.bytes
html_bytes += %D%/script/controls.js.bytes
html_bytes += %D%/script/gl.js.bytes
html_bytes += %D%/script/main.js.bytes
html_bytes += %D%/script/pool.js.bytes
html_bytes += %D%/script/renderer.js.bytes
html_bytes += %D%/script/rooms.js.bytes
html_bytes += %D%/script/vector.js.bytes
html_bytes += %D%/script/walker.js.bytes
html_bytes += %D%/script/world.js.bytes
html_bytes += %D%/shaders/backdrop.glsl.bytes
html_bytes += %D%/shaders/common.glsl.bytes
html_bytes += %D%/shaders/face.glsl.bytes
html_bytes += %D%/shaders/feedback.glsl.bytes
html_bytes += %D%/shaders/mesh_vertex.glsl.bytes
html_bytes += %D%/shaders/picture.glsl.bytes
html_bytes += %D%/shaders/screen_vertex.glsl.bytes
html_bytes += %D%/shaders/shadow.glsl.bytes
EMBEDDED += $(html_bytes)
EXTRA_DIST += $(html_bytes:.bytes=) %D%/script/tsconfig.json

# Through a variable, or Automake would take this for the object's whole rule.
html_object = %D%/page.$(OBJEXT)
$(html_object): $(html_bytes)
