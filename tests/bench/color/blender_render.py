"""Inside Blender: render a GLB as a `preview` node with a position sees it, and compare the two.

Arguments: MODEL.glb PREVIEW_NODE_AS_JSON RENDER.png RESULT.json
"""
import json
import math
import sys

import bpy
import numpy

numpy.bool = bool  # the glTF add-on of Blender 3.4 still uses this alias

model, view, render, result = sys.argv[-4:]
view = json.loads(view)
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=model)
scene = bpy.context.scene
scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
scene.collection.objects.link(scene.camera)
scene.camera.location = view["position"]
scene.camera.rotation_euler = math.radians(90 - view["elevation"]), 0, math.radians(view["azimuth"])
scene.camera.data.angle = math.radians(view["field_of_view"])
scene.render.engine = "CYCLES"
scene.cycles.samples = 8
scene.cycles.use_denoising = False
scene.cycles.filter_width = 1
scene.view_settings.view_transform = "Standard"
scene.render.dither_intensity = 0
scene.render.film_transparent = True
scene.render.resolution_x, scene.render.resolution_y = view["width"], view["height"]
scene.render.filepath = render
bpy.ops.render.render(write_still=True)

theirs, ours = (
    numpy.array(bpy.data.images.load(path).pixels[:]).reshape(-1, 4)
    for path in (render, view["file"])
)
on_model = theirs[:, 3] == 1
errors = theirs[on_model, :3] - ours[on_model, :3]
with open(result, "w") as file:
    json.dump({"decibels": -10 * math.log10((errors**2).mean()), "share": on_model.mean()}, file)
