<sprite action="spawn" variants="2" variant_offset="8">
  <imageset name="base" src="slime.png|W;B" width="16" height="16" offsetY="-2"/>
  <imageset name="fx" src="fx.png|W:#102030,ffffff;S:@Sea,+80,Sand" width="8" height="8"/>
  <include file="base.xml"/>
  <action name="spawn" imageset="base">
    <animation direction="default">
      <sequence value="1-3,5,p" delay="40" repeat="2"/>
      <jump action="stand"/>
    </animation>
  </action>
  <action name="stand" imageset="base" hp="50">
    <animation direction="downleft">
      <label name="top"/>
      <goto label="rest" rand="90"/>
      <frame index="2" delay="100" rand="50" offsetX="1"/>
      <label name="rest"/>
      <pause delay="100"/>
      <goto label="top"/>
    </animation>
    <animation direction="up"><frame index="3"/></animation>
  </action>
  <action name="attack_bow" imageset="base">
    <animation direction="down"><sequence start="7" end="5" delay="50,60,70"/><end/></animation>
  </action>
  <action name="dead" imageset="base">
    <animation><frame index="1" delay="50" imageset="fx"/><sequence start="2" end="3" delay="50"/><end/></animation>
  </action>
</sprite>
