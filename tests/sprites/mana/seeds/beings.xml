<beings>
  <sprite name="walker">
    <imageset name="base"/>
    <action name="walk" imageset="base">
      <animation direction="left"><sequence start="0" end="3" delay="75"/></animation>
    </action>
  </sprite>
  <being name="Gorgon">
    <sprite ref="walker"><with-imageset name="base" src="gorgon.png" width="8" height="8"/></sprite>
    <sprite name="snakes" offsetfile="base.xml" framefile="0">
      <imageset name="base" src="snakes.png" width="8" height="8"/>
      <animation>
        <random start="0" end="2" delay="100" exclude_current_frame="true"/>
        <random delay="20"><frame index="4"/><pause/></random>
      </animation>
    </sprite>
    <sprite extends="base.xml"/>
  </being>
</beings>
